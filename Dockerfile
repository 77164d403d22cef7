FROM python:3.11-slim AS build
RUN python -m venv /opt/bulino
ENV PATH=/opt/bulino/bin:$PATH
WORKDIR /source
COPY . .
RUN pip install --no-cache-dir -c constraints.txt .

FROM python:3.11-slim
RUN useradd --uid 10001 --user-group --create-home bulino
COPY --from=build /opt/bulino /opt/bulino
ENV PATH=/opt/bulino/bin:$PATH PYTHONUNBUFFERED=1
# A number, so that an orchestrator can verify that it is not root.
USER 10001:10001
WORKDIR /home/bulino
EXPOSE 8000
# Liveness. Readiness is /health, which fails until a catalogue has been loaded.
HEALTHCHECK --interval=15s --timeout=5s --start-period=60s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/health/live'); raise SystemExit(c.getresponse().status != 200)"]
ENTRYPOINT ["bulino"]
CMD ["serve", "--host", "0.0.0.0"]
