% Writes the files octave-*.mat, with Octave 7.3.
S = spalloc(2, 2, 20);
S(1, 1) = -1; S(2, 1) = 2; S(1, 2) = 1; S(2, 2) = -1;
mets = {'a'; 'bb'}; rxns = {'r1'; 'r2'};
lb = sparse([0; -1000]); ub = int16([1000, 1000]);
model = struct('empty', {{}}, 'S', S, 'c', sparse(2, 1), 'lb', lb, 'ub', ub);
model.flags = sparse([true, false]); model.note = 'größer'; model.none = '';
model.mets = mets; model.metNames = {'α-D-glucose'; ''}; model.rxns = rxns;
other = struct('z', {1i, {struct()}, ['ab'; 'cd'], ['ef'; 'gh']});
save('-v6', 'octave-v6.mat', 'other', 'model');
save('-v7', 'octave-v7.mat', 'other', 'model');
save('-v7', 'octave-variables.mat', 'S', 'mets', 'rxns', 'ub', 'lb');
model = struct('S', single(full(S)), 'mets', char(mets), 'rxns', char(rxns), 'rev', sparse([false; true]));
save('-v7', 'octave-characters.mat', 'model');
