"""What a library has marked private, and the public view of an original without it."""
