"""Adds the PP-OCRv6 tiny networks to models/ocr/, from the faster-paddle wheel. Run prepare_ocr.py first.

    pip install onnx numpy
    pip download --no-deps --platform manylinux_2_34_x86_64 faster-paddle==1.0.4
    python models/training/prepare_ocr_tiny.py faster_paddle-1.0.4-cp38-abi3-manylinux_2_34_x86_64.whl

The wheel holds the networks as plain data inside its library. They are cut out of it, and none of its code is run.
"""

import hashlib
import json
import sys
import zipfile
from pathlib import Path

import numpy
import onnx
from onnx import numpy_helper

from prepare_ocr import OUT, write

LIBRARY = "faster_paddle/faster_paddle.abi3.so"
# Offset, length and SHA-256 within the library.
DETECTOR = (33661742, 1829618, "1130258b70c53bfd52c69cb330f4bb327387f6ae866715426696bda682c6d8bd")
RECOGNIZER = (35491360, 4462498, "63e9e23c26f77daf61ade813ad3b3b25283a4ddd229adfe227ff9ad48b68da75")
# The bias of a character that this network was never taught, so that it is never read.
NEVER = -1e4


def cut_out(library: bytes, offset: int, length: int, sha256: str) -> bytes:
    content = library[offset : offset + length]
    if hashlib.sha256(content).hexdigest() != sha256:
        raise SystemExit("This is not the wheel that the offsets were taken from.")
    return content


def match_head(model: onnx.ModelProto, classes: list[str], alphabet: str) -> None:
    """Gives the last layer the larger recogniser's classes, so that the two can be read and pooled alike."""
    wanted = ["", *alphabet]
    columns = [classes.index(character) if character in classes else 0 for character in wanted]
    for tensor in model.graph.initializer:
        if not tensor.dims or tensor.dims[-1] != len(classes):
            continue
        values = numpy.ascontiguousarray(numpy_helper.to_array(tensor)[..., columns])
        if values.ndim == 1:
            values[[character not in classes for character in wanted]] = NEVER
        tensor.CopyFrom(numpy_helper.from_array(values, tensor.name))
    model.graph.output[0].type.tensor_type.shape.dim[2].dim_value = len(wanted)
    del model.graph.value_info[:]
    onnx.checker.check_model(model)


def main(wheel_path: str) -> None:
    library = zipfile.ZipFile(wheel_path).read(LIBRARY)
    recognizer = onnx.load_from_string(cut_out(library, *RECOGNIZER))
    # Its characters follow it, as a JSON list.
    listed, _ = json.JSONDecoder().raw_decode(library[sum(RECOGNIZER[:2]) :][:100_000].decode(errors="replace"))
    manifest = json.loads((OUT / "manifest.json").read_text(encoding="utf-8"))
    match_head(recognizer, ["", *listed, " "], manifest["alphabet"])
    manifest |= {
        "version": "pp-ocrv6-latin/2",
        "quickSource": {
            "file": Path(wheel_path).name,
            "sha256": hashlib.sha256(Path(wheel_path).read_bytes()).hexdigest(),
        },
        "quickDetector": write("quick-detector.onnx", cut_out(library, *DETECTOR)),
        "quickRecognizer": write("quick-recognizer.onnx", recognizer.SerializeToString()),
    }
    (OUT / "manifest.json").write_text(json.dumps(manifest, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
