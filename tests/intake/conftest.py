import io

import pytest

from intake.choices import Choices
from intake.reading import read_files
from tests.findings import findings_in


@pytest.fixture(scope="session")
def post(client):
    """Posts one or two files, as text or bytes, to the series route."""

    def send(*files, **query):
        contents = [file.encode() if isinstance(file, str) else file for file in files]
        form = {"file": [(io.BytesIO(content), "data") for content in contents]}
        body = contents[0] if len(contents) == 1 else form
        return client.post("/api/v1/series", data=body, query_string=query)

    return send


@pytest.fixture(scope="session")
def read(post):
    def send(*files, **query):
        response = post(*files, **query)
        assert response.status_code == 200, response.text
        return response.json | {"notes": " ".join(response.json["notes"])}

    return send


@pytest.fixture(scope="session")
def noted():
    """Returns the findings in the notes on a file, each with its slots."""

    def find(file, **query):
        content = file.encode() if isinstance(file, str) else file
        dataset = read_files(content, choices=Choices(query))
        return findings_in(dataset.notes(query.get("region", "")))

    return find


@pytest.fixture(scope="session")
def refused(post):
    """Returns the parameter at fault and the message, as one text."""

    def send(*files, status=422, **query):
        response = post(*files, **query)
        assert response.status_code == status, response.text[:500]
        return "{parameter}: {message}".format(**response.json["errors"][0])

    return send


@pytest.fixture(scope="session")
def real(data_folder):
    def content(name):
        if not (data_folder / name).exists():
            pytest.skip(f"SWABWISE_DATA has no {name}")
        return (data_folder / name).read_bytes()

    return content
