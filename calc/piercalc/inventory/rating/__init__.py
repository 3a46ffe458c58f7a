"""The risk methods run over all the sites at once, at the worst and the best of what is assumed."""
