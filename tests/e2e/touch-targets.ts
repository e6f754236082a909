import { expect } from '@playwright/test'

/** Runs in the page: describes each target that is under 44 px one way or the other. */
function findSmallTargets() {
  const TARGETS =
    'a[href], button, input, select, textarea, summary, [role=tab], [role=option], [role^=menuitem], [role=treeitem]'
  const isInSentence = (element) =>
    element.matches('a') &&
    getComputedStyle(element).display === 'inline' &&
    [...element.parentElement.childNodes].some((node) => node instanceof Text && node.data.trim())

  return [...document.querySelectorAll(TARGETS)].flatMap((element) => {
    if (!element.checkVisibility() || element.closest('[aria-hidden=true]') || isInSentence(element))
      return []
    const box = element.getBoundingClientRect()
    // A row's link and a box to tick take their taps through a larger `::after`.
    const after = getComputedStyle(element, '::after')
    const [width, height] = ['width', 'height'].map((side) =>
      Math.round(Math.max(box[side], (after.position === 'absolute' && parseFloat(after[side])) || 0)),
    )
    return Math.min(width, height) < 44 ? `${width} × ${height}: ${element.outerHTML.slice(0, 200)}` : []
  })
}

export async function expectTargetsForGloves(page) {
  expect.soft(await page.evaluate(findSmallTargets), 'targets under 44 px').toEqual([])
}
