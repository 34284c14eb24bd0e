"""Writes screenshots/: each view at two sizes, one dark and one light, and a run as a GIF."""

import time

from picture import DARK, LIGHT, picture
from PIL import Image
from session import ROOT, Session

FOLDER = ROOT / "screenshots"

# A name, the program's arguments, and the keys to press.
SHOTS = [
    ("theorem", "--lesson short", ""),
    ("machine", "binary-fraction", "↓↓↓↓↓↓↓↓↓↓"),
    ("construct", "long-push --steps 4.2 --stage 3 --view construct", "→→"),
    ("reversed", "coin-per-cell --steps 5.2,5.4 --input aaa --stage 2 --view construct", "→→→"),
    ("run", "binary-fraction --steps as-needed --view run", "]]]]]]]a→→→"),
    ("compare", "binary-fraction --steps as-needed --view compare", ""),
    ("lesson", "--lesson full", "/5.3: the layers⏎13/20⏎"),
    ("debug", "planted-bug", ""),
]


def stills() -> None:
    for name, arguments, keys in SHOTS:
        for suffix, columns, rows, theme in [("", 80, 24, DARK), ("-large", 160, 48, LIGHT)]:
            with Session(arguments.split(), columns, rows) as session:
                for key in keys:
                    session.press(key)
                picture(session.screen, theme).quantize(128).save(FOLDER / f"{name}{suffix}.png", optimize=True)


def moving(session: Session) -> list[Image.Image]:
    """One step, as each frame that differs from the one before. Drawing waits, so that none is missed."""
    session.read(0)
    session.send("→")
    outputs, until = [], time.monotonic() + 0.5
    while time.monotonic() < until:
        outputs.append(session.frame())
    frames = []
    for output in outputs:
        before = session.screen.display
        session.stream.feed(output)
        if session.screen.display != before:
            frames.append(picture(session.screen, DARK))
    return frames


def is_over(session: Session) -> bool:
    """The run is over when the new machine has answered, and the old one has popped its way to an answer too."""
    text = "\n".join(session.screen.display)
    return "This path has ended" in text and "pops after $" not in text


def film() -> None:
    arguments = "binary-fraction --steps as-needed --view run"
    with Session(arguments.split(), 80, 24) as session:
        for key in "]]]]]]]a":
            session.press(key)
        frames, durations = [picture(session.screen, DARK)], [1500]
        while not is_over(session):
            for frame in moving(session):
                frames.append(frame)
                durations.append(120)
            durations[-1] = 1500
        durations[-1] = 3500
        frames[0].save(FOLDER / "run.gif", save_all=True, append_images=frames[1:], duration=durations, loop=0)


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    stills()
    film()
