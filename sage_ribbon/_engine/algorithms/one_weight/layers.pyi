from ...containers.beads import Beads

class Layer:
    def __init__(self, graded: bool, labelled: bool, keyed: bool, beads: Beads) -> None: ...
