"""Results for people: text, HTML, MathML, drawings and the calculation package."""
