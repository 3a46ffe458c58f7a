"""The pressure on a pier's face from the owner's blast scenario: Wei et al. (2007). Research, never a code verdict."""
