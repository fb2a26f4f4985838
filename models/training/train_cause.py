"""Trains the cause-of-loss model.

    pip install scikit-learn
    python models/training/train_cause.py DATA [--folds FOLDER]

DATA holds perils/rows.jsonl ({text, label}) and narratives/rows.jsonl ({text}). The weights are written to
models/cause/weights.json. With --folds, one model for each fold and that fold's held-out rows are written to FOLDER
instead, for cross_validate_cause.ts to score through the shipped reader.
"""

import argparse
import hashlib
import json
import re
from collections import Counter
from pathlib import Path

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.linear_model import LogisticRegression

FOLDS = 5
SCALE = 20
FAMILIES = {
    "Vandalism": "malice", "Fire": "fire", "Lightning": "lightning", "Wind": "wind", "Hail": "hail",
    "Vehicle": "impact", "WaterW": "weatherWater", "WaterNW": "plumbingWater", "Misc": "other",
}
# The only long texts are crashes, so without this list any fluent sentence would be a collision.
SKIPPED = """a about after all also an and another any approximately are as at be been before began behind being both but
by came could did due during each for from further had has have he her his i if in including involved involving is it its
later may me my near no not occurred of on one or other our prior report reported reporting resulting same she so
subsequently sustained than that the their then there these they this time to two under upon was we were when where which
while who will with would you your""".split()
# A narrative also holds its filer's legal wording, which says nothing about crashes.
MOVEMENT = re.compile(r"\b(contact with|lanes?|bumper|struck|collid|turn|brak|revers|travel)", re.I)
LEGAL = re.compile(r"standing general|request no|supplement|autonomous mode", re.I)


def words_of(text):
    return [word for word in re.findall(r"[a-z]{2,24}", text.lower()) if word not in SKIPPED]


def features_of(words):
    """Must match `featuresOf` in models/cause/classify.ts."""
    pairs = {f"{first} {second}" for first, second in zip(words, words[1:])}
    pieces = {"#" + f"<{word}>"[at:at + 4] for word in words for at in range(len(word) - 1)}
    return set(words) | pairs | pieces


def common_words(texts):
    """Words that several texts write in lower case, and few with a capital: this leaves out people and places."""
    lower, capital = Counter(), Counter()
    for text in set(texts):
        lower.update(set(re.findall(r"\b[a-z]{2,24}\b", text)))
        capital.update({word.lower() for word in re.findall(r"(?<=\s)[A-Z][A-Za-z]+", text)})
    return {word for word, count in lower.items() if count >= 2 and count > capital[word]}


def train(perils, crashes):
    texts = [row["text"] for row in perils] + crashes
    labels = [FAMILIES[row["label"]] for row in perils] + ["impact"] * len(crashes)
    common = common_words(texts)
    counts = Counter()
    for text in set(texts):
        kept = [word if word in common else "?" for word in words_of(text)]
        counts.update(feature for feature in features_of(kept) if "?" not in feature)
    names = sorted(name for name, count in counts.items() if count >= (5 if " " in name or "#" in name else 2))
    columns = {name: at for at, name in enumerate(names)}

    cells = [[columns[name] for name in features_of(words_of(text)) if name in columns] for text in texts]
    matrix = csr_matrix((
        [len(row) ** -0.5 for row in cells for _ in row],
        ([at for at, row in enumerate(cells) for _ in row], [column for row in cells for column in row]),
    ), shape=(len(texts), len(names)))
    weights = [1.0] * len(perils) + [0.15] * len(crashes)
    model = LogisticRegression(C=8, max_iter=400).fit(matrix, labels, sample_weight=weights)

    rounded = np.rint(model.coef_.T * SCALE).astype(int)
    return {
        "families": model.classes_.tolist(),
        "scale": SCALE,
        "skipped": SKIPPED,
        "bias": np.rint(model.intercept_ * SCALE).astype(int).tolist(),
        "weights": dict(zip(names, rounded.tolist())),
    }


def fold_of(text):
    """Texts that differ only in case, digits or punctuation share a fold."""
    plain = " ".join(re.findall(r"[a-z]+", text.lower()))
    return int(hashlib.sha256(plain.encode()).hexdigest(), 16) % FOLDS


def main():
    parser = argparse.ArgumentParser(description="Trains the cause-of-loss model.")
    parser.add_argument("data", type=Path)
    parser.add_argument("--folds", type=Path)
    arguments = parser.parse_args()

    def load(name):
        return [json.loads(line) for line in (arguments.data / name / "rows.jsonl").read_text("utf8").splitlines()]

    def save(path, value):
        path.write_text(json.dumps(value, separators=(",", ":")) + "\n")

    perils = load("perils")
    sentences = {part for row in load("narratives") for part in re.split(r"(?<=\.)\s+", row["text"])}
    crashes = sorted(part for part in sentences if MOVEMENT.search(part) and not LEGAL.search(part))
    if not arguments.folds:
        return save(Path(__file__).parent.parent / "cause" / "weights.json", train(perils, crashes))
    arguments.folds.mkdir(parents=True, exist_ok=True)
    for fold in range(FOLDS):
        held_out = [{"text": row["text"], "family": FAMILIES[row["label"]]} for row in perils if fold_of(row["text"]) == fold]
        weights = train([row for row in perils if fold_of(row["text"]) != fold], crashes)
        save(arguments.folds / f"fold-{fold}.json", {"weights": weights, "heldOut": held_out})


if __name__ == "__main__":
    main()
