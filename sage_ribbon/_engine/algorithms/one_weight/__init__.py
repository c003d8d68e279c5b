"""The spin polynomial of one weight, or of the tilings, by removing a ribbon at a time."""
