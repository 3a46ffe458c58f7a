"""What would fix a pier that fails: worked options, each rerun through the real methods."""
