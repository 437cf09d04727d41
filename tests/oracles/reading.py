"""Reading numbers and sums back from the words that users see."""

import math
import re
from fractions import Fraction

NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+|[kMBT](?![\w–]))?"
_SUFFIXES = {"k": "e3", "M": "e6", "B": "e9", "T": "e12"}


def number(text):
    """Return exactly the number that is written, such as 1,604, 1.23M or nothing."""
    text = text.replace(",", "").replace("nothing", "0")
    return Fraction(text[:-1] + _SUFFIXES[text[-1]] if text[-1] in _SUFFIXES else text)


def is_near(text, value):
    """Whether the text gives the value to three digits."""
    return abs(number(text) - Fraction(value)) <= Fraction(value) * Fraction(506, 100_000)


def worked_out(text):
    """Return the value of what is written, such as "(37 − 8) at B + 37" or "√(3² + 4²)³"."""
    text = re.sub(r" at \w+| for wall .*|^length |^loses .*: ", "", text)
    text = re.sub(NUMBER, lambda found: f"number('{found[0]}')", text)
    raised = {sign: f"**{power}" for power, sign in enumerate("²³⁴⁵⁶", 2)}
    signs = str.maketrans({"−": "-", "×": "*", "^": "**", "√": "sqrt", **raised})
    return eval(text.translate(signs), {"number": number, "sqrt": math.sqrt})
