from ...containers.beads import Beads

class Half:
    def __init__(self, beads: Beads, positions: int, k: int) -> None: ...
