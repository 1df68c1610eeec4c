from pages.ui.game_page import show_game

show_game("competing_sellers")
