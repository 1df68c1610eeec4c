import os

from hypothesis import HealthCheck, settings

# The arrays are small, so threads of linear algebra would only compete with the other test process.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")
