import { readFileSync } from 'node:fs'
import { importFile } from '../support/sheets'
import { inDays } from '../support/work'
import { choose, expect, expectSound, tab, test } from './fixtures'

test('a figure states its formula, opens its records, and exports', async ({ api, visit }) => {
  const log = [
    'Problem,Machine,Completed,Downtime (h),Cost',
    `Belt torn,Press,${inDays(-3)},4,120`,
    `Jam,Saw,${inDays(-60)},2,300`,
  ]
  await importFile(api, log.join('\n'), { kind: 'task' })
  const page = await visit('reports', api)
  await expect(page.getByRole('link', { name: /^MTTR/ })).toHaveText(/3\sh\s*downtime ÷ failures/)
  await expect(page.getByRole('img', { name: 'Cost by month' })).toBeVisible()
  await page.getByText('Show as a table').first().click()
  await expect(page.getByRole('table', { name: 'Downtime by month' })).toContainText('4 h')
  await choose(page, 'Ranked by', 'By cost')
  await expect(
    page.getByRole('table', { name: 'The ten worst machines' }).getByRole('row').nth(1),
  ).toContainText('Saw')
  await expectSound(page)

  await choose(page, 'Period', 'Last 30 days')
  await page.getByRole('link', { name: /^Failures\s*1/ }).click()
  await expect(page.getByRole('row')).toHaveText([/Length|Duration/, /Press.*Belt torn.*4\sh/])
  await page.goBack()

  await tab(page, 'Machines').click()
  const download = page.waitForEvent('download')
  await page.getByRole('button', { name: 'Actions for Figures by machine' }).click()
  await page.getByRole('menuitem', { name: 'Export (CSV)' }).click()
  expect(readFileSync(await (await download).path(), 'utf8')).toMatch(
    /Press,Main site,1,4,.*\r\nSaw,Main site,0,0,/,
  )
})
