import type { Actor } from '#server/features/records/access/actor'
import { wording } from '#server/platform/translate'
import type { ImportRow } from './import-row'
import { NamedRecords, type KeyOf } from './named-records'
import type { StoredRecords } from './stored-records'

interface Setting {
  actor: Actor
  options: { siteId?: string | null }
  stored: Pick<StoredRecords, 'sites'>
  keyOf: KeyOf
}

/** The sites of the rows. */
export class SitePlan extends NamedRecords {
  private readonly setting: Setting

  constructor(setting: Setting) {
    super(setting.stored.sites, setting.keyOf)
    this.setting = setting
  }

  /** The site that the row names, or else the one chosen for the import. */
  of(row: ImportRow): string | undefined {
    const name = row.label('site')
    const id = name ? this.idOf(name) : (this.setting.options.siteId ?? undefined)
    if (id && this.setting.actor.siteIds && this.isMissing(id)) row.fail('site', 'allSitesNeeded')
    return id
  }

  /** With one site there is no doubt, and a plant with none gets its first. */
  byDefault(row: ImportRow): string | undefined {
    const { stored, actor } = this.setting
    if (stored.sites.length === 1) return stored.sites[0]?.id
    if (stored.sites.length === 0 && !actor.siteIds) return this.idOf(wording(actor.language)('firstSite'))
    row.fail('site', 'siteNeeded')
    return undefined
  }
}
