<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
  <model id="Binding">
    <listOfCompartments>
      <compartment id="cell" size="1"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="R" compartment="cell" initialAmount="20"/>
      <species id="L" compartment="cell" initialAmount="50"/>
      <species id="RL" compartment="cell" initialAmount="0"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="kon" value="0.01"/>
      <parameter id="koff" value="0.2"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="binding" reversible="true">
        <listOfReactants>
          <speciesReference species="R"/>
          <speciesReference species="L"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="RL"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <minus/>
              <apply><times/><ci>kon</ci><ci>R</ci><ci>L</ci></apply>
              <apply><times/><ci>koff</ci><ci>RL</ci></apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
