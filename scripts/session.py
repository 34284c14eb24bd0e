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
# Seconds after which any wait for the program fails.
PATIENCE = 120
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
            env={**os.environ, "NO_COLOR": "", "LC_ALL": "C.UTF-8", "TERM": "xterm-256color"},
        )
        os.close(terminal)
        try:
            self.wait_for("quit")
            self.settle()
        except TimeoutError:
            self.__exit__()
            raise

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
        deadline = time.monotonic() + PATIENCE
        output = b""
        while END_OF_FRAME not in output:
            self.check(deadline, "no frame came")
            output += self.output(1)
        return output

    def output(self, seconds: float) -> bytes:
        """The next piece of output, or nothing if none comes in this time."""
        is_ready = select.select([self.port], [], [], seconds)[0]
        return os.read(self.port, 1 << 16) if is_ready else b""

    def check(self, deadline: float, trouble: str) -> None:
        if time.monotonic() > deadline:
            raise TimeoutError("\n".join([f"{trouble}:", *self.screen.display]))

    def read(self, quiet: float, deadline: float | None = None) -> None:
        """Takes output until none has come for this many seconds."""
        deadline = deadline or time.monotonic() + PATIENCE
        while output := self.output(quiet):
            self.stream.feed(output)
            self.check(deadline, "the program never stopped drawing")

    def settle(self) -> None:
        """Waits until nothing moves. An idle program draws five times a second, and a busy one more often."""
        deadline = time.monotonic() + PATIENCE
        self.read(0.12, deadline)
        while "Esc cancels" in self.screen.display[-1]:
            self.check(deadline, "the work never ended")
            self.read(0.12, deadline)

    def wait_for(self, phrase: str) -> None:
        deadline = time.monotonic() + PATIENCE
        while not any(phrase in line for line in self.screen.display):
            self.check(deadline, f"{phrase!r} never came")
            self.stream.feed(self.output(0.05))

    def press(self, keys: str) -> None:
        self.send(keys)
        self.settle()
