from pages.ui.game_page import show_game

show_game("three_level")
