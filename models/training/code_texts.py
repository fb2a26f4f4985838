"""Made-up VINs, plates, serial numbers and words. None is taken from a photo."""

import string
from random import Random

LETTERS = "ABCDEFGHJKLMNPRSTUVWXYZ"
WORTH = dict(zip(LETTERS + string.digits, map(int, "12345678123457923456789" + string.digits)))
WEIGHTS = [8, 7, 6, 5, 4, 3, 2, 10, 0, 9, 8, 7, 6, 5, 4, 3, 2]
MAKERS = "1FT 1G1 1HG 2T1 3VW 4S4 5YJ JHM JN1 JTD KMH KNA LFV SAL VF1 VF3 WAU WBA WDD WVW YV1 ZFA TMB MA3 9BW".split()
# L is a letter, D a digit and A either. A space may be drawn as an emblem.
PLATES = ["LLL DDDD", "DDD LLL", "LLL DDD", "DLLLDDD", "LLDD LLL", "LL-DDD-LL", "L LL DDDD", "AAA AAAA", "AAA AAA",
          "LL DDDLL", "DDDD LLL", "AAAAAA", "AAAAAAA", "LL-DD-LL", "AA AAAAA", "DDD DDD"]
WORDS = """Serial No. Number Model Type Made in S/N VIN: MFD BY GVWR GAWR kg lbs Date Front Rear Tires Rims vehicle
conforms to all safety standards Rated Input Volts 50/60Hz 230V 1.5A Patent Fabrikations-Nr. Matricola série N° de
Seriennummer Chassis Motor Company Paint Trim Colour (max) Product Code P/N Designed by and Limited""".split()


def fill(rng: Random, pattern: str, letters: str = string.ascii_uppercase) -> str:
    pools = {"L": letters, "D": string.digits, "A": letters + string.digits * 2}
    return "".join(rng.choice(pools.get(mark, mark)) for mark in pattern)


def vin(rng: Random, maker: str = "") -> str:
    """With no maker code given, a random one stands for a maker that the tables do not know."""
    text = (maker or fill(rng, "AAA", LETTERS)) + fill(rng, "AAAAAA", LETTERS)
    text += rng.choice("ABCDEFGHJKLMNPRSTVWXY123456789") + fill(rng, rng.choice(["ADDDDDD", "AADDDDD"]), LETTERS)
    if text[0] in "12345L" or rng.random() < 0.4:
        remainder = sum(WORTH[character] * weight for character, weight in zip(text, WEIGHTS)) % 11
        text = text[:8] + "0123456789X"[remainder] + text[9:]
    return text


def plate(rng: Random) -> str:
    return fill(rng, rng.choice(PLATES), LETTERS * 3 + "IOQ")


def serial(rng: Random) -> str:
    return fill(rng, rng.choice(["A" * rng.randint(7, 13), "LL" + "D" * rng.randint(6, 9), "DDDLLLLDLDDD"]), LETTERS)


def words(rng: Random, count: int) -> str:
    chosen = [rng.choice(WORDS) if rng.random() < 0.8 else serial(rng) for _ in range(count)]
    return " ".join(word.upper() if rng.random() < 0.3 else word for word in chosen)
