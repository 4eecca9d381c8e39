"""The modules of burnett-plot. They are internal, and free to change."""
