"""Rail geometry: joints, surveys, and the path of a wheel that rolls over them."""
