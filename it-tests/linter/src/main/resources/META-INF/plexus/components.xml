<?xml version="1.0" encoding="UTF-8"?>
<component-set>
  <components>
    <component>
      <role>org.codehaus.plexus.compiler.Compiler</role>
      <role-hint>linting-javac</role-hint>
      <implementation>dev.espalier.linter.LintingCompiler</implementation>
    </component>
  </components>
</component-set>
