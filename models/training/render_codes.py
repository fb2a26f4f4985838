"""Draws codes as a camera sees them: printed, stamped, dot-peened or on a plate, then blurred and compressed.

    python models/training/render_codes.py FOLDER

writes the photos that confidence is fitted on. It needs numpy, scipy, Pillow, and Debian's
fonts-{b612,bebas-neue,dejavu,liberation,ocr-a,ocr-b,opendin,roadgeek,routed-gothic}.
"""

import io
import json
import sys
from functools import cache
from pathlib import Path
from random import Random

import numpy
from PIL import Image, ImageDraw, ImageFilter, ImageFont
from scipy.ndimage import gaussian_filter

import code_texts

CAP = 32
THIN = ["routed-gothic", "routed-gothic-narrow", "DejaVuSans-ExtraLight", "OCRB", "OCRA", "LiberationMono-Regular"]
NARROW = ["RG2014B", "RG2014C", "RG2014D", "BebasNeue-Regular", "OSP-DIN", "LiberationSansNarrow-Bold"]
TEXT = ["LiberationSans-Regular", "LiberationSans-Bold", "DejaVuSansMono", "DejaVuSansCondensed", "OCRB", "B612-Regular"]
FACES = {"stamped": THIN, "plate": NARROW}


@cache
def font(name: str, cap: int = CAP) -> ImageFont.FreeTypeFont:
    path = str(next(Path("/usr/share/fonts").rglob(f"{name}.?tf")))
    _, top, _, bottom = ImageFont.truetype(path, 100).getbbox("H")
    return ImageFont.truetype(path, round(100 * cap / (bottom - top)), layout_engine=ImageFont.Layout.BASIC)


def cloud(rng: Random, shape: tuple[int, int], across: int, down: int) -> numpy.ndarray:
    """Smooth noise whose blobs are about `across` by `down` pixels."""
    coarse = numpy.random.default_rng(rng.getrandbits(32)).normal(size=(shape[0] // down + 2, shape[1] // across + 2))
    return numpy.asarray(Image.fromarray(coarse.astype("f")).resize(shape[::-1], Image.BILINEAR))


def lettering(rng: Random, text: str, face: str, style: str, margin: tuple[int, int]) -> Image.Image:
    gap = rng.uniform(0, 2) if style == "words" else rng.uniform(0, 6 if style == "plate" else 10)
    steps = [(rng.uniform(8, 26) if mark == " " and style == "plate" else font(face).getlength(mark)) + gap for mark in text]
    (x, y), width = margin, round(sum(steps))
    mask = Image.new("L", (width + 2 * x, CAP + 2 * y))
    pen = ImageDraw.Draw(mask)
    for at, mark in enumerate(text):
        left, wander = x + sum(steps[:at]), rng.gauss(0, 0.8) if style == "stamped" else 0
        pen.text((left, y + CAP + wander), mark, rng.randint(190, 255), font(face), anchor="ls")
        if mark == " " and style == "plate" and rng.random() < 0.6:
            for top in rng.choice([[y + 9], [y + 1, y + 18]]):
                shape = [left, top, left + steps[at] - gap - 3, top + 13]
                rng.choice([pen.ellipse, pen.rectangle])(shape, rng.randint(30, 170), rng.randint(60, 220))
    for top in (y - rng.randint(13, 22), y + CAP + rng.randint(4, 12)):
        if style != "stamped" and rng.random() < 0.5:
            pen.text((x + rng.uniform(0, width / 3), top), code_texts.words(rng, 2), 200, font("DejaVuSans", 9), anchor="lt")
    if style == "plate" or rng.random() < 0.25:
        side, tall = rng.randint(5, 18), rng.randint(4, 26)
        pen.rectangle([x - side, y - tall, x + width + side, y + CAP + tall], None, rng.randint(60, 255), rng.randint(1, 5))
    return mask.filter(ImageFilter.MaxFilter(3)) if style != "stamped" and rng.random() < 0.15 else mask


def surface(rng: Random, mask: Image.Image, style: str) -> numpy.ndarray:
    ink = numpy.asarray(mask, "f") / 255
    ink = ink * numpy.clip(1 - rng.uniform(0, 0.35) * numpy.abs(cloud(rng, ink.shape, 7, 12)), 0, 1)
    light, rough = rng.uniform(0.45, 0.95), rng.uniform(0, 0.03)
    if style == "stamped":
        if rng.random() < 0.45:
            rows, columns = numpy.ogrid[: ink.shape[0], : ink.shape[1]]
            pitch = rng.uniform(2.8, 4.6) / numpy.pi
            ink = gaussian_filter(ink, 0.8) * (numpy.sin(rows / pitch) * numpy.sin(columns / pitch)) ** 2 * 3
        # A groove shows only where its walls face the light, so strokes along the light almost vanish.
        down, across = numpy.gradient(gaussian_filter(ink, rng.uniform(0.6, 1.4)))
        turn = rng.uniform(0, 2 * numpy.pi)
        relief = 3 * (numpy.cos(turn) * across + numpy.sin(turn) * down) + rng.uniform(-0.9, 0.7) * ink
        grey, rough = rng.uniform(0.25, 0.7) + rng.uniform(0.2, 0.55) * relief, rng.uniform(0.01, 0.05)
    else:
        grey = light * (1 - rng.uniform(0.4, 0.95) * ink)
        if rng.random() < (0.15 if style == "plate" else 0.5):
            grey = light - grey + rng.uniform(0, 0.3)
    grey = grey + rough * cloud(rng, ink.shape, rng.choice([2, 3, 30]), 2) + rng.uniform(0, 0.1) * cloud(rng, ink.shape, 70, 40)
    tint = numpy.array([rng.gauss(1, 0.1) for _ in "rgb"], "f")
    return numpy.clip(grey[..., None] * tint, 0, 1)


def add_band(rng: Random, picture: Image.Image, x: int, y: int) -> None:
    """The blue band of a European plate, left of a mark that starts at `x`, `y`."""
    pen = ImageDraw.Draw(picture)
    pen.rectangle([x - 28, y - 6, x - 8, y + CAP + 6], (rng.randint(10, 60), rng.randint(40, 90), rng.randint(110, 200)))
    pen.ellipse([x - 25, y, x - 11, y + 14], None, (200, 190, 60))
    pen.text((x - 18, y + CAP), code_texts.fill(rng, "LL"), "white", font("DejaVuSans", 8), anchor="ms")


def photograph(rng: Random, text: str, face: str, style: str, margin: tuple[int, int], cap: float) -> Image.Image:
    """The text with `margin` pixels round it, shrunk until its capitals are `cap` pixels high."""
    mask = lettering(rng, text, face, style, margin)
    lean, tilt = rng.gauss(0, 0.12), rng.gauss(0, 3) / mask.width
    slant = (1, lean, -lean * mask.height / 2, tilt, 1, -tilt * mask.width / 2 + rng.gauss(0, 1.5))
    scene = surface(rng, mask.transform(mask.size, Image.AFFINE, slant, Image.BILINEAR), style)
    picture = Image.fromarray((255 * scene).astype("uint8"))
    if style == "plate" and rng.random() < 0.4:
        add_band(rng, picture, *margin)
    picture = picture.filter(ImageFilter.GaussianBlur(rng.uniform(0, 1.2)))
    squeeze = max(rng.uniform(0.65, 1.1), min(1.1, 6 / (cap * font(face).getlength("8") / CAP)))
    picture = picture.resize((round(mask.width * squeeze * cap / CAP), round(mask.height * cap / CAP)), Image.BILINEAR)
    noisy = numpy.asarray(picture) + rng.uniform(0, 7) * cloud(rng, picture.size[::-1], 1, 1)[..., None]
    file = io.BytesIO()
    Image.fromarray(noisy.clip(0, 255).astype("uint8")).save(file, "JPEG", quality=rng.randint(35, 95))
    return Image.open(file)


def write_photos(folder: Path, count: int = 120) -> None:
    rng = Random(2)
    for target, field in [("vin", "vin"), ("plate", "licensePlate"), ("serial", "serialNumber")]:
        (folder / target).mkdir(parents=True, exist_ok=True)
        with open(folder / target / "labels.jsonl", "w") as labels:
            for index in range(count):
                code = {"vin": code_texts.vin(rng, rng.choice([*code_texts.MAKERS, *[""] * 8])),
                        "plate": code_texts.plate(rng), "serial": code_texts.serial(rng)}[target]
                style = "plate" if target == "plate" else rng.choice(["printed", "printed", "stamped"])
                text = f"{rng.choice(['S/N:', 'Serial No.'])} {code}" if target == "serial" else code
                cap = rng.uniform(10, 24) if style == "stamped" else rng.uniform(6.5, 14)
                style = "words" if target == "serial" and style == "printed" else style
                face = rng.choice(FACES.get(style, TEXT))
                photograph(rng, text, face, style, (120, 170), cap).save(folder / target / f"{index:03}.png")
                print(json.dumps({"file": f"{index:03}.png", "fields": {field: code}}), file=labels)


if __name__ == "__main__":
    write_photos(Path(sys.argv[1]))
