"""The components that assets/ defines, where Dash's own fall short."""

from typing import Any


def widget(component: str, /, **props: Any) -> Any:
    """Dash looks `component` up in `window.swabwise`."""
    return {"namespace": "swabwise", "type": component, "props": props}
