"""The page: a form and sliders in, plots and files out. It only calls the library."""
