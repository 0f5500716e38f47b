FROM python:3.11.13-slim-bookworm

# Generic machine code, so that the kernels compiled here also serve on another processor.
ENV NUMBA_CPU_NAME=generic
ENV PYTHONUNBUFFERED=1
ENV SWABWISE_DATA=/app/data
ENV MPLCONFIGDIR=/app/matplotlib

# For users' names and notes in PDFs and pictures: most scripts, then Chinese, Japanese and Korean, then emoji.
RUN apt-get update -qq && apt-get install -y -qq --no-install-recommends fonts-noto-core fonts-noto-cjk fonts-symbola && rm -r /var/lib/apt/lists/*

RUN useradd --create-home --uid 10001 swabwise
WORKDIR /app

COPY requirements.txt requirements-dask.txt ./
ARG REQUIREMENTS=requirements.txt
RUN python -m venv /app/venv && /app/venv/bin/pip install --quiet --no-cache-dir --no-deps -r "$REQUIREMENTS"

COPY . /app/source
RUN /app/venv/bin/pip install --quiet --no-cache-dir --no-deps /app/source && rm -r /app/source
ENV PATH=/app/venv/bin:$PATH
ENV NUMBA_CACHE_DIR=/app/kernels
RUN mkdir /app/data /app/kernels /app/matplotlib && swabwise serve --prepare-only
RUN chown -R swabwise /app/data /app/kernels /app/matplotlib

USER swabwise
EXPOSE 8050
HEALTHCHECK --start-period=30s CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8050/healthz', timeout=5)"]
CMD ["swabwise", "serve", "--host", "0.0.0.0", "--port", "8050"]
