<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-cutlab">
    <comment>CutLab study</comment>
    <comment xml:lang="uk">Дослідження CutLab</comment>
    <icon name="cutlab"/>
    <sub-class-of type="application/vnd.sqlite3"/>
    <glob pattern="*.cutlab"/>
    <magic priority="60"><match type="string" offset="68" value="CutL"/></magic>
  </mime-type>
</mime-info>
