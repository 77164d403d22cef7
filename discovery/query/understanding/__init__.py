"""Between the parser and the compiler: what a visitor's plain words mean."""
