"""Showing the true arguments in `name?`."""

import inspect
from functools import partial
from typing import Any


class _OnTheClass:
    """An attribute that only the class itself shows. Its instances and subclasses keep the inherited one."""

    def __init__(self, cls: type, name: str, value: Any) -> None:
        self.cls, self.name, self.value = cls, name, value

    def __get__(self, instance: Any, owner: type) -> Any:
        if instance is None and owner is self.cls:
            return self.value
        return getattr(super(self.cls, owner if instance is None else instance), self.name)


def show_constructor(cls: type) -> None:
    """Show the arguments of `__classcall_private__`. Sage reads `Class.__call__`, which is meant for instances."""
    _, *parameters = inspect.signature(cls.__classcall_private__).parameters.values()  # type: ignore[attr-defined]
    signature = inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters])

    def call(instance: Any, *arguments: Any, **keywords: Any) -> Any:
        return instance(*arguments, **keywords)

    call.__signature__ = signature  # type: ignore[attr-defined]
    call._sage_argspec_ = lambda: inspect.getfullargspec(call)  # type: ignore[attr-defined]
    for name, value in (("__call__", call), ("__signature__", signature)):
        setattr(cls, name, _OnTheClass(cls, name, value))


def show_defaults(public: object) -> None:
    """Sage drops the defaults of keyword-only arguments, unless a function states its own arguments."""
    for owner in public.__mro__ if isinstance(public, type) else ():
        for method in vars(owner).values() if owner.__module__.startswith("sage_ribbon") else ():
            if inspect.isfunction(method):
                show_defaults(method)
    if inspect.isfunction(public):
        vars(public)["_sage_argspec_"] = partial(inspect.getfullargspec, inspect.unwrap(public))
