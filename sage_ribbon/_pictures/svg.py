"""Pictures as SVG."""

from html import escape

from .outline import Picture, Point, number

_CELL = 30
_MARGIN = 2


def draw(picture: Picture) -> str:
    left, right, bottom, top = picture.bounds()

    def pixels(point: Point) -> tuple[str, str]:
        return number(_MARGIN + _CELL * (point[0] - left)), number(_MARGIN + _CELL * (top - point[1]))

    width, height = (number(2 * _MARGIN + _CELL * span) for span in (right - left, top - bottom))
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">',
        '<g stroke="black" stroke-width="1.5" stroke-linejoin="round">',
    ]
    for region in picture.regions:
        points = " ".join(",".join(pixels(point)) for point in picture.polygon(region))
        lines.append(f'<polygon points="{points}" fill="#{bytes(region.color).hex()}"/>')
    size = number(16 * picture.label_scale)
    lines += ["</g>", f'<g font-family="sans-serif" font-size="{size}" text-anchor="middle" fill="black">']
    for point, label in picture.labels():
        x, y = pixels(point)
        lines.append(f'<text x="{x}" y="{y}" dy="0.35em">{escape(label)}</text>')
    return "\n".join([*lines, "</g>", "</svg>"])
