"""Questions about pictures. libvips and OpenCV are loaded only when one is asked."""
