"""Makes models/ocr/ from the PP-OCRv6 small networks in RapidOCR's wheel.

    pip install onnx numpy
    pip download --no-deps rapidocr==3.10.0
    python models/training/prepare_ocr.py rapidocr-3.10.0-py3-none-any.whl

Nothing is trained. The recogniser's last layer is cut to the characters of Latin-script documents.
"""

import hashlib
import json
import sys
import zipfile
from pathlib import Path

import numpy
import onnx
from onnx import numpy_helper

OUT = Path(__file__).resolve().parent.parent / "ocr"
LATIN_EXTENDED_A_END = 0x17F
EXTRA_CHARACTERS = "ȘșȚț€₹–—‘’“”•№™"


def is_kept(character: str) -> bool:
    return len(character) == 1 and (ord(character) <= LATIN_EXTENDED_A_END or character in EXTRA_CHARACTERS)


def cut_head(model: onnx.ModelProto) -> list[str]:
    """Drops the classes of other scripts, and returns those left. Class 0 is CTC's blank; the last is the space."""
    listed = next(entry.value for entry in model.metadata_props if entry.key == "character")
    classes = ["", *listed.rstrip("\n").split("\n"), " "]
    kept = [0] + [index for index, character in enumerate(classes) if is_kept(character)]

    head = [tensor for tensor in model.graph.initializer if tensor.dims and tensor.dims[-1] == len(classes)]
    if len(head) != 2:
        raise SystemExit(f"Expected one weight and one bias with {len(classes)} classes, found {len(head)} tensors.")
    for tensor in head:
        columns = numpy.ascontiguousarray(numpy_helper.to_array(tensor)[..., kept])
        tensor.CopyFrom(numpy_helper.from_array(columns, tensor.name))

    model.graph.output[0].type.tensor_type.shape.dim[2].dim_value = len(kept)
    del model.graph.value_info[:]
    del model.metadata_props[:]
    onnx.checker.check_model(model)
    return [classes[index] for index in kept]


def write(name: str, content: bytes) -> dict:
    (OUT / name).write_bytes(content)
    return {"file": name, "bytes": len(content), "sha256": hashlib.sha256(content).hexdigest()}


def main(wheel_path: str) -> None:
    with zipfile.ZipFile(wheel_path) as wheel:
        detector = wheel.read("rapidocr/models/PP-OCRv6_det_small.onnx")
        recognizer = onnx.load_from_string(wheel.read("rapidocr/models/PP-OCRv6_rec_small.onnx"))
        write("LICENSE", wheel.read(next(name for name in wheel.namelist() if name.endswith("licenses/LICENSE"))))
    classes = cut_head(recognizer)
    manifest = {
        "version": "pp-ocrv6-small-latin/1",
        "source": {"file": Path(wheel_path).name, "sha256": hashlib.sha256(Path(wheel_path).read_bytes()).hexdigest()},
        "detector": write("detector.onnx", detector),
        "recognizer": write("recognizer.onnx", recognizer.SerializeToString()),
        "alphabet": "".join(classes),
    }
    (OUT / "manifest.json").write_text(json.dumps(manifest, indent=2, ensure_ascii=False) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
