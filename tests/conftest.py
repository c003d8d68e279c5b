import pytest
from hypothesis import HealthCheck, settings

from sage_ribbon import options

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=150, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def default_options():
    yield
    options.memory_limit = options.threads = None
