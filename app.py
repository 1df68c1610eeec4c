from pages.ui.home import show_home

show_home()
