"""What the algorithms are asked, and what they answer."""
