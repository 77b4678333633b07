# One network on several media. For a model of your own, add: --set network.path=model.xml.gz
# and --set 'network.medium=[closed, model]'
name: media
description: What the formose cycle can do closed, on its own medium, and when fed C3 alone.

network:
  type: file
  path: networks/formose.txt
  medium: [closed, model, [C3]]   # a list of species is one medium

observables: [growth, producible, conserved-pools]
