"""What all formats share: composing prose from source, and putting prose back."""
