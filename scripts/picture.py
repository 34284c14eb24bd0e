"""A terminal screen as an image."""

from dataclasses import dataclass
from functools import cache

import pyte
from PIL import Image, ImageDraw, ImageFont

SIZE, WIDTH, HEIGHT, MARGIN = 15, 9, 18, 10
FROM_LEFT, FROM_BELOW = "▏▎▍▌▋▊▉█", "▁▂▃▄▅▆▇█"


@dataclass(frozen=True)
class Theme:
    ink: str
    paper: str


DARK = Theme("#dcdfe4", "#15171c")
LIGHT = Theme("#1c1e21", "#fdfdfb")


@cache
def font(bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype("DejaVuSansMono-Bold.ttf" if bold else "DejaVuSansMono.ttf", SIZE)


def picture(screen: pyte.Screen, theme: Theme) -> Image.Image:
    image = Image.new("RGB", (screen.columns * WIDTH + 2 * MARGIN, screen.lines * HEIGHT + 2 * MARGIN), theme.paper)
    draw = ImageDraw.Draw(image)
    for row in range(screen.lines):
        for column in range(screen.columns):
            draw_cell(draw, MARGIN + column * WIDTH, MARGIN + row * HEIGHT, screen.buffer[row][column], theme)
    return image


def draw_cell(draw: ImageDraw.ImageDraw, x: int, y: int, cell: pyte.screens.Char, theme: Theme) -> None:
    ink = theme.ink if cell.fg == "default" else f"#{cell.fg}"
    paper = theme.paper if cell.bg == "default" else f"#{cell.bg}"
    if cell.reverse:
        ink, paper = paper, ink
    right, bottom = x + WIDTH - 1, y + HEIGHT - 1
    draw.rectangle((x, y, right, bottom), paper)
    if cell.data and cell.data in FROM_LEFT:
        draw.rectangle((x, y, x + (WIDTH - 1) * (FROM_LEFT.index(cell.data) + 1) // 8, bottom), ink)
    elif cell.data and cell.data in FROM_BELOW:
        draw.rectangle((x, bottom - (HEIGHT - 1) * (FROM_BELOW.index(cell.data) + 1) // 8, right, bottom), ink)
    else:
        # The bold face has no box-drawing characters that join up.
        draw.text((x, y), cell.data, ink, font(cell.bold and not "─" <= cell.data <= "▟"))
    if cell.underscore:
        draw.line((x, bottom - 1, right, bottom - 1), ink)
    if cell.strikethrough:
        draw.line((x, y + HEIGHT // 2, right, y + HEIGHT // 2), ink)
