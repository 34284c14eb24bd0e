"""The real program in a pseudo-terminal, with its screen kept by a terminal emulator."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
import time
from pathlib import Path
from typing import Self

import pyte

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "target" / "release" / "ppda"
END_OF_FRAME = b"\x1b[?25l"
KEYS = {"→": "\x1b[C", "←": "\x1b[D", "↑": "\x1b[A", "↓": "\x1b[B", "⏎": "\r", "⇥": "\t"}


class Session:
    def __init__(self, arguments: list[str], columns: int, rows: int, program: Path = PROGRAM) -> None:
        self.screen = pyte.Screen(columns, rows)
        self.stream = pyte.ByteStream(self.screen)
        self.port, terminal = pty.openpty()
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("HHHH", rows, columns, 0, 0))
        self.process = subprocess.Popen(
            [program, *arguments],
            stdin=terminal,
            stdout=terminal,
            stderr=terminal,
            start_new_session=True,
            env={**os.environ, "NO_COLOR": "", "TERM": "xterm-256color"},
        )
        os.close(terminal)
        self.wait_for("quit")
        self.settle()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.port)

    def send(self, keys: str) -> None:
        os.write(self.port, "".join(KEYS.get(key, key) for key in keys).encode())

    def frame(self) -> bytes:
        """The output up to the end of the next frame, which closes by hiding the cursor."""
        output = b""
        while END_OF_FRAME not in output:
            output += os.read(self.port, 1 << 16)
        return output

    def read(self, quiet: float) -> None:
        """Takes output until none has come for this many seconds."""
        while select.select([self.port], [], [], quiet)[0]:
            self.stream.feed(os.read(self.port, 1 << 16))

    def settle(self) -> None:
        """Waits until nothing moves. An idle program draws five times a second, and a busy one more often."""
        self.read(0.12)
        while "Esc cancels" in self.screen.display[-1]:
            self.read(0.12)

    def wait_for(self, phrase: str) -> None:
        deadline = time.monotonic() + 120
        while not any(phrase in line for line in self.screen.display):
            if time.monotonic() > deadline:
                raise TimeoutError("\n".join([f"{phrase!r} never came:", *self.screen.display]))
            self.read(0.05)

    def press(self, keys: str) -> None:
        self.send(keys)
        self.settle()
