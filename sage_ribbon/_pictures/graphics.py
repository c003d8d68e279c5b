"""Pictures as Sage graphics."""

from typing import Any

from .outline import Picture


def draw(picture: Picture, options: dict[str, Any]) -> Any:
    try:
        from sage.plot.graphics import Graphics
        from sage.plot.polygon import polygon2d
        from sage.plot.text import text
    except ImportError as error:
        raise ImportError(
            "plot() needs Sage's plotting: install sage_ribbon with its plot extra, or run "
            "`pip install passagemath-plot`; svg(), latex() and unicode_art() work without it"
        ) from error
    left, right, bottom, top = picture.bounds()
    inches = min(0.45, 9 / max(right - left, top - bottom, 1))
    parts = [
        polygon2d(picture.polygon(region), color=tuple(c / 255 for c in region.color), edgecolor="black", thickness=1.2)
        for region in picture.regions
    ]
    size = max(round(30 * inches * picture.label_scale), 1)
    parts += [text(label, point, color="black", fontsize=size) for point, label in picture.labels()]
    # Adding them up one by one would copy the list each time.
    graphics = Graphics()
    for part in parts:
        graphics.add_primitive(part[0])
    figure_size = [max(0.3 + inches * span, 1) for span in (right - left, top - bottom)]
    graphics.set_aspect_ratio(1)
    graphics._set_extra_kwds({"axes": False, "figsize": figure_size, **options})
    return graphics
