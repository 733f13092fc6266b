FROM python:3.12-slim

RUN useradd --create-home --uid 1000 uep
WORKDIR /app
COPY requirements.txt .
RUN pip install --no-cache-dir -r requirements.txt
COPY .streamlit/config.toml .streamlit/
COPY app.py .
COPY pages pages
COPY uep uep
RUN python -m compileall -q uep

USER 1000
EXPOSE 8501
HEALTHCHECK --interval=30s --timeout=10s --start-period=30s \
    CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8501/_stcore/health', timeout=5)"]
CMD ["python", "-m", "uep", "serve", "--server.address=0.0.0.0", "--server.port=8501", "--server.headless=true"]
