import pytest
from threadpoolctl import threadpool_limits


@pytest.fixture(scope="package", autouse=True)
def one_blas_thread():
    """As on the server: the matrices are small, and a second thread only spins."""
    with threadpool_limits(1):
        yield
