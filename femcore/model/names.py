"""Ids, names and named sets of nodes or of elements."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from femcore.arrays import IntArray, frozen
from femcore.errors import ModelError, suggestion
from femcore.model.slips.call_log import CallLog, notice

Ref: TypeAlias = int | np.integer[Any] | str  # an id or a name
Refs: TypeAlias = Ref | Iterable[Any]  # that, the name of a set, or a list or array of them

_SINGLE, _WHOLE = (int, np.integer, str), (int, np.intp)


class Names:
    """Hands out ids from 0 and finds them again. Single objects and sets share one space of names."""

    def __init__(self, noun: str, call_log: CallLog) -> None:
        self.noun, self.call_log = noun, call_log
        self.count = 0
        self._ids: dict[str, int] = {}
        self._names: dict[int, str] = {}
        self._sets: dict[str, IntArray] = {}

    def copy(self) -> Names:
        """An independent copy."""
        twin = Names(self.noun, CallLog(self.call_log.silenced, self.call_log.has_numerals))
        twin.count, twin._ids, twin._names = self.count, self._ids.copy(), self._names.copy()
        twin._sets = self._sets.copy()
        return twin

    @property
    def names(self) -> Mapping[int, str]:
        """The name of each id that has one."""
        return self._names

    @property
    def sets(self) -> Mapping[str, IntArray]:
        """The ids in each set."""
        return self._sets

    def issue(self, count: int, names: Sequence[str | None] | None) -> int:
        """Take `count` new ids, named or not, and return the first. A bad name takes none."""
        first = self.count
        if names is not None:
            if isinstance(names, str) or not hasattr(names, "__len__") or len(names) != count:
                raise ModelError(f"names is {reprlib.repr(names)}; give a list of {count}, one for each {self.noun}")
            new: dict[str, int] = {}
            for offset, name in enumerate(names):
                if name is not None:
                    new[self.check_unused(name, new)] = first + offset
            self._ids.update(new)
            self.call_log.has_numerals |= any(map(str.isdecimal, new))
            self._names.update({id_: name for name, id_ in new.items()})
        self.count += count
        return first

    def add_set(self, name: str, members: Refs) -> None:
        """Name a group."""
        self._sets[self.check_unused(name)] = frozen(self.many(members).ravel())
        self.call_log.has_numerals |= name.isdecimal()

    def one(self, ref: object) -> int:
        """The id of a single object."""
        if isinstance(ref, str):
            if ref in self._ids:
                return self._ids[ref]
            if ref in self._sets:
                raise ModelError(f"{ref!r} is a set of {self.noun}s; give one {self.noun} here")
            raise ModelError(f"no {self.noun} is named {ref!r}; {suggestion(ref, [*self._ids, *self._sets])}")
        if isinstance(ref, bool) or not isinstance(ref, (int, np.integer)):
            raise ModelError(f"{reprlib.repr(ref)} is no {self.noun}; give a whole-number id or a name")
        if not 0 <= ref < self.count:
            cure = f"the ids run from 0 to {self.count - 1}" if self.count else "add it first"
            raise ModelError(f"there is no {self.noun} {ref}; {cure}")
        if self.call_log.has_numerals and type(ref) is int:
            self._notice_namesake(ref)
        return int(ref)

    def many(self, refs: object) -> IntArray:
        """Ids in the shape that was given. A set within a list is spliced into it."""
        if isinstance(refs, np.ndarray):
            if refs.dtype.kind not in "iu":
                return self.many(refs.tolist())
            for extreme in (refs.min(), refs.max()) if refs.size else ():
                self.one(extreme)
            return refs.astype(np.intp)
        if isinstance(refs, str) and refs in self._sets:
            return self._sets[refs].copy()
        if isinstance(refs, _SINGLE) or not isinstance(refs, Iterable):
            return np.array(self.one(refs), np.intp)
        try:
            return np.array(self.call_log.once(self._nested, refs), np.intp)
        except ModelError:
            raise
        except ValueError:
            raise ModelError(f"the {self.noun}s {reprlib.repr(refs)} are ragged; give rows of equal length") from None

    def new_labels(self, noun: str, names: Sequence[str | None] | None) -> Callable[[int], str]:
        """How messages refer to the ones that are about to be added."""

        def label(row: int) -> str:
            name = names[row] if isinstance(names, list | tuple) and row < len(names) else None
            return f"{noun} {name or self.count + row!r}"

        return label

    def label(self, id_: int, noun: str | None = None) -> str:
        """How messages refer to an object: `node 'A'` or `node 3`."""
        return f"{noun or self.noun} {self._names.get(int(id_), int(id_))!r}"

    def _notice_namesake(self, id_: int) -> None:
        """Warn of an id that is another's name. Those that femcore hands out are no plain `int`, and never get here."""
        name = str(id_)
        if self._ids.get(name, id_) != id_ or name in self._sets:
            other = f"the set {name!r}" if name in self._sets else f"{self.noun} {name!r}"
            own = f"{self.noun} {self._names[id_]!r}" if id_ in self._names else f"an unnamed {self.noun}"
            notice("ambiguous id", f"{id_} is taken as the id of {own} and not as the name of {other}", self.call_log)

    def _nested(self, refs: Iterable[Any]) -> list[Any]:
        ids: list[Any] = []
        whole = () if self.call_log.has_numerals else _WHOLE
        for ref in refs:
            if type(ref) in whole and 0 <= ref < self.count:
                ids.append(ref)
            elif isinstance(ref, str) and ref in self._sets:
                ids.extend(self._sets[ref])
            elif type(ref) is not tuple and (isinstance(ref, _SINGLE) or not np.iterable(ref)):
                ids.append(self.one(ref))
            else:
                ids.append(self._nested(ref))
        return ids

    def check_unused(self, name: object, pending: Container[str] = ()) -> str:
        """The name, if a new object or set may take it."""
        if not isinstance(name, str) or not name:
            raise ModelError(f"{name!r} cannot name a {self.noun}; give a string that is not empty")
        if name in self._ids or name in self._sets or name in pending:
            raise ModelError(f"the {self.noun} name {name!r} is already in use; choose another")
        return str.__str__(name)


def about(what: str, ids: IntArray, label: Callable[[int], str]) -> str:
    """The subject of a message, such as `spring on node 'A' and 2 more`."""
    if not ids.size:
        return what
    return f"{what} on {label(int(ids.flat[0]))}" + (f" and {ids.size - 1} more" if ids.size > 1 else "")
