"""Many shapes that share their inner or their outer partition, from one sweep."""
