"""Figures as images that the page can carry."""

import base64
import io
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

# WebP's limit on either side, in pixels.
LARGEST_SIDE = 16_383
# Each thread holds one decoded figure, so more of them would only cost memory.
THREADS = 4
# CSS pixels for each pixel of a figure, at which its lettering matches the page's.
SCALE = 0.65


@dataclass(frozen=True)
class Picture:
    """`width` and `height` are the size at which it is shown, where there is room."""

    uri: str
    width: int
    height: int


def embed_all(paths: list[Path]) -> list[Picture]:
    with ThreadPoolExecutor(THREADS) as pool:
        return list(pool.map(embed, paths))


def embed(path: Path) -> Picture:
    """As WebP, at under half the size of the PNG. A palette would merge pale shades with white."""
    with Image.open(path) as original:
        image = original.convert("RGB")
    image.thumbnail((LARGEST_SIDE, LARGEST_SIDE))
    stream = io.BytesIO()
    image.save(stream, "WEBP", quality=80, method=0)
    uri = f"data:image/webp;base64,{base64.b64encode(stream.getvalue()).decode()}"
    return Picture(uri, round(SCALE * image.width), round(SCALE * image.height))
