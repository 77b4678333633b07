<?xml version="1.0" encoding="UTF-8"?>
<!-- A template binds food, and the complex splits into two templates. Closed, nothing sustains itself.
     On the model's medium the template doubles in two steps, so rho* is the square root of 2. -->
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
  <model id="replicator">
    <listOfCompartments>
      <compartment id="cell"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="outside" compartment="cell" boundaryCondition="true"/>
      <species id="food" compartment="cell"/>
      <species id="template" compartment="cell"/>
      <species id="complex" compartment="cell"/>
    </listOfSpecies>
    <listOfReactions>
      <reaction id="uptake" reversible="false">
        <listOfReactants><speciesReference species="outside"/></listOfReactants>
        <listOfProducts><speciesReference species="food"/></listOfProducts>
      </reaction>
      <reaction id="bind" reversible="false">
        <listOfReactants>
          <speciesReference species="template"/>
          <speciesReference species="food"/>
        </listOfReactants>
        <listOfProducts><speciesReference species="complex"/></listOfProducts>
      </reaction>
      <reaction id="split" reversible="false">
        <listOfReactants><speciesReference species="complex"/></listOfReactants>
        <listOfProducts><speciesReference species="template" stoichiometry="2"/></listOfProducts>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
