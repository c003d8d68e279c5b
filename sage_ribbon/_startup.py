"""Whether importing the package should load Sage."""

import sys
import traceback


def wants_sage() -> bool:
    """
    Tell `import sage_ribbon` from an import that passes through on its way to a module inside.

    The first loads Sage at once, since Sage can only start on the main thread and the first
    call may come from another. The second is the command or a table's worker, which may never need it.
    """
    for frame, _ in traceback.walk_stack(sys._getframe()):
        variable = {"_find_and_load": "name", "_get_module_details": "mod_name"}.get(frame.f_code.co_name)
        if variable and str(frame.f_locals.get(variable)).startswith("sage_ribbon."):
            return False
    return True
