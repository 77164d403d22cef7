"""What every page must pass: axe, and no scrolling sideways."""

from axe_playwright_python.base import AXE_SCRIPT

OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
# Only the faults cross over to Python: axe's whole report takes longer than its run.
_VIOLATIONS = """async () => {
    const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
    const { violations } = await axe.run({ runOnly, resultTypes: ["violations"] });
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
}"""


def faults_of(page):
    page.evaluate(AXE_SCRIPT)
    return page.evaluate(_VIOLATIONS) + ["scrolls sideways"] * (page.evaluate(OVERFLOW) > 0)
