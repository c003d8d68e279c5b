from .beads import Beads

class Frontier:
    def __init__(self, beads: Beads) -> None: ...
