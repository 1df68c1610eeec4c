"""A goal seek on the page."""

from playwright.sync_api import expect

from .actions import box, press


def test_a_goal_seeks_button_moves_the_slider_to_the_answer(open_link):
    page = open_link(
        "/delivery?view=explore&study=goal&guaranteed_margin=1&goal.output=profit_2&goal.target.profit_2=0"
        "&goal.x=delivery_cost_2&goal.x.delivery_cost_2.from=0.5&goal.x.delivery_cost_2.to=1.5"
    )
    expect(page.locator(".cg-table")).to_contain_text("crosses")
    press(page, "Go to 1")
    expect(box(page, "delivery_cost_2")).to_have_value("1")
