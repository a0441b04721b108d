"""How the kernels that run the notebooks are started."""

from functools import partial
from typing import Any

from traitlets.config import Config

#: A kernel listens on a local TCP port. With these settings, its messages are encrypted.
SETTINGS = Config({"KernelManager": {"transport_encryption": "auto"}})


def encrypt_kernels(app: Any) -> None:
    """Let the build start each kernel with ``SETTINGS``. myst-nb has no option for this."""
    from jupyter_cache.executors.utils import single_nb_execution
    from myst_nb.core.execute import direct

    direct.single_nb_execution = partial(single_nb_execution, config=SETTINGS)
