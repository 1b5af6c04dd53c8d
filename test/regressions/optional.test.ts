import { describeCases } from './cases.js';

describeCases('OPTIONAL', [
  {
    name: 'optional-filter-sees-left-side',
    why: 'Query 18.2.2.6: a FILTER directly in OPTIONAL becomes the LeftJoin condition and sees both sides.',
    report: 'https://github.com/ad-freiburg/qlever/issues/2509',
    data: ':jar :litres 2 . :vat :litres 90 . :crane :lifts :heavy .',
    query: 'SELECT ?s ?tool { ?s :litres ?n OPTIONAL { ?tool :lifts :heavy FILTER(?n > 50) } }',
    expected: [{ s: ':jar' }, { s: ':vat', tool: ':crane' }],
  },
  {
    name: 'optional-failed-filter-keeps-row',
    why: 'Query 18.5 LeftJoin: a left row whose matches all fail the condition is kept unextended.',
    report: 'https://github.com/comunica/comunica/issues/1611',
    data: ':jar a :Pot ; :litres 2 . :vat a :Pot ; :litres 90 .',
    query: 'SELECT ?s ?n { ?s a :Pot OPTIONAL { ?s :litres ?n FILTER(?n > 50) } }',
    expected: [{ s: ':jar' }, { s: ':vat', n: '90' }],
  },
  {
    name: 'optional-first-with-filter',
    why: 'Query 18.2.2.6: a leading OPTIONAL left-joins the one empty solution, which survives.',
    report: 'https://github.com/ad-freiburg/qlever/pull/2218',
    data: ':jar :litres 2 .',
    query: 'SELECT ?n { OPTIONAL { :jar :litres ?n FILTER(?n > 50) } }',
    expected: [{}],
  },
  {
    name: 'optional-minus-disjoint',
    why: 'Query 18.5 Minus: inside the OPTIONAL the two sides share no variable, so nothing is removed; the outer ?s is not visible.',
    report: 'https://github.com/oxigraph/oxigraph/pull/513',
    data: ':jar a :Pot . :cork a :Lid . :jar :is :cracked .',
    query: 'SELECT ?s ?lid { ?s a :Pot OPTIONAL { ?lid a :Lid MINUS { ?s :is :cracked } } }',
    expected: [{ s: ':jar', lid: ':cork' }],
  },
  {
    name: 'a filter in a group nested in OPTIONAL does not see the left side',
    data: ':jar :litres 90 . :crane :lifts :heavy .',
    query: 'SELECT ?s ?tool { ?s :litres ?n OPTIONAL { { ?tool :lifts :heavy FILTER(?n > 50) } } }',
    expected: [{ s: ':jar' }],
  },
  {
    name: 'an error in the condition keeps the left row',
    data: ':jar a :Pot ; :litres "plenty" .',
    query: 'SELECT * { ?s a :Pot OPTIONAL { ?s :litres ?n FILTER(?n > 50) } }',
    expected: [{ s: ':jar' }],
  },
  {
    name: 'a condition on the left side alone removes no row',
    data: ':jar :litres 2 ; :lid :cork . :vat :litres 90 ; :lid :plank .',
    query: 'SELECT ?s ?lid { ?s :litres ?n OPTIONAL { ?s :lid ?lid FILTER(?n > 50) } }',
    expected: [{ s: ':jar' }, { s: ':vat', lid: ':plank' }],
  },
  {
    name: 'a nested OPTIONAL binds an outer variable on its own',
    data: ':jar a :Pot . :ann :owns :cup . :vat :on :floor .',
    query: 'SELECT * { ?s a :Pot OPTIONAL { ?who :owns ?what OPTIONAL { ?s :on :floor } } }',
    expected: [{ s: ':jar' }],
  },
  {
    name: 'a second OPTIONAL fills only what the first left unbound',
    data: ':jar a :Pot ; :name "jar" ; :tag "j" . :vat a :Pot ; :tag "v" .',
    query: 'SELECT * { ?s a :Pot OPTIONAL { ?s :name ?l } OPTIONAL { ?s :tag ?l } }',
    expected: [
      { s: ':jar', l: '"jar"' },
      { s: ':vat', l: '"v"' },
    ],
  },
  {
    name: 'a pattern after OPTIONAL joins with the unbound rows too',
    data: ':jar a :Pot ; :lid :cap . :vat a :Pot . :cork a :Lid .',
    query: 'SELECT * { ?s a :Pot OPTIONAL { ?s :lid ?l } ?l a :Lid }',
    expected: [{ s: ':vat', l: ':cork' }],
  },
  {
    name: 'a leading OPTIONAL is not moved after the pattern that follows it',
    data: ':jar a :Pot ; :lid :cap . :vat a :Pot .',
    query: 'SELECT * { OPTIONAL { ?s :lid ?l } ?s a :Pot }',
    expected: [{ s: ':jar', l: ':cap' }],
  },
  {
    name: 'a filter after OPTIONAL is not its condition',
    data: ':jar a :Pot ; :lid :cap . :vat a :Pot . :cup a :Pot ; :lid :cork .',
    query: 'SELECT ?s { ?s a :Pot OPTIONAL { ?s :lid ?l } FILTER(!BOUND(?l) || ?l = :cork) }',
    expected: [{ s: ':vat' }, { s: ':cup' }],
  },
  {
    name: 'equal left rows are each kept',
    data: ':jar :lid :cap .',
    query: 'SELECT * { VALUES ?s { :jar :jar :vat :vat } OPTIONAL { ?s :lid ?l } }',
    expected: [{ s: ':jar', l: ':cap' }, { s: ':jar', l: ':cap' }, { s: ':vat' }, { s: ':vat' }],
  },
]);
