"""What every function of the methods does with a number that cannot be right."""

import numpy as np
import pytest

from wasteguide import InputError


def assert_refused_by_name(function, good, fractions):
    """Spoil each of the ``good`` arguments in turn. Those in ``fractions`` must not exceed 1."""
    for name in good:
        for bad, message in [(-1, "is -1"), (np.nan, "is missing"), ("many", "must be a number")]:
            with pytest.raises(InputError, match=f"^{name} {message}"):
                function(**good | {name: bad})
    for name in fractions:
        with pytest.raises(InputError, match=f"^{name} is 35.*write 80% as 0.8"):
            function(**good | {name: 35})
